/* Recording findings and their evidence. */
#include "audit/auditor.h"

#include "topo/describe.h"

#define WINNERS_CITED 2

struct finding *report(struct auditor *auditor, enum rule rule, uint32_t router, uint32_t destination,
                       unsigned level, const char *format, ...)
{
    struct audit *audit = auditor->audit;
    struct finding finding = {
        .rule = rule,
        .router = router,
        .destination = destination,
        .level = (uint8_t)level,
        .topology = destination == NONE ? NO_TOPOLOGY : destination_at(audit->network, destination)->topology,
        .severity = rule_specs[rule].severity,
    };
    va_list arguments;
    va_start(arguments, format);
    finding.message = arena_vprintf(&audit->arena, format, arguments);
    va_end(arguments);
    VEC_PUSH(audit->findings, finding);
    return &LAST(audit->findings);
}

void not_checked(struct auditor *auditor, enum rule rule, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *why = arena_vprintf(&auditor->audit->arena, format, arguments);
    va_end(arguments);
    VEC_PUSH(auditor->audit->unchecked, (struct unchecked){rule, why});
}

void cite(struct auditor *auditor, struct finding *finding, struct provenance source, const char *format, ...)
{
    struct citation **end = &finding->citations;
    while (*end)
        end = &(*end)->next;
    *end = ARENA_NEW(&auditor->audit->arena, struct citation);
    (*end)->source = source;
    va_list arguments;
    va_start(arguments, format);
    (*end)->text = arena_vprintf(&auditor->audit->arena, format, arguments);
    va_end(arguments);
}

void cite_advert(struct auditor *auditor, struct finding *finding, const struct advert *advert)
{
    cite(auditor, finding, advert_source(auditor->network, advert), "%s",
         advert_text(auditor->network, advert, &auditor->audit->arena));
}

void cite_route(struct auditor *auditor, struct finding *finding, const struct route *route)
{
    for (size_t i = 0; i < MIN(route->winners.count, WINNERS_CITED); i++)
        cite_advert(auditor, finding, route->winners.items[i]);
}

const char *destination_words(struct auditor *auditor, uint32_t destination)
{
    return destination_text(auditor->network, destination, &auditor->audit->arena);
}

bool marks_hidden(const struct network *network, uint32_t destination, uint32_t router, unsigned marks)
{
    for (unsigned level = 1; level <= 2; level++) {
        unsigned matters = level == 1 ? marks : marks & ~(unsigned)REACH_DOWN_UNKNOWN;
        struct adverts adverts = network_level_adverts(network, destination, router, level);
        FOR_EACH (const struct advert, advert, adverts) {
            if (advert->reach && (advert->reach->flags & matters))
                return true;
        }
    }
    return false;
}
