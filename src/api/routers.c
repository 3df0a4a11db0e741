/* The C API: routers. Their numbers are the catalog's, which no change moves. */
#include "api/handles.h"

size_t isiscope_router_count(const isiscope_network *network)
{
    return network->routing->network->router_count;
}

size_t isiscope_router_find(const isiscope_network *network, const char *name, isiscope_error **error)
{
    struct error why;
    uint32_t router;
    if (find_router(network->loaded->model->network, name, &router, &why) == LOOKUP_FOUND)
        return router;
    hand_over_error(&why, error);
    return ISISCOPE_NONE;
}

const char *isiscope_router_name(const isiscope_network *network, size_t router)
{
    return router < isiscope_router_count(network) ? node_name(network->routing->network, (uint32_t)router)
                                                   : NULL;
}

const char *isiscope_router_system_id(const isiscope_network *network, size_t router)
{
    return router < isiscope_router_count(network) ? network->loaded->system_ids[router] : NULL;
}

bool isiscope_router_in_level(const isiscope_network *network, size_t router, int level)
{
    return router < isiscope_router_count(network) && (level == 1 || level == 2) &&
           node_in_level(network->routing->network, (uint32_t)router, (unsigned)level);
}
