/* PDUs and LSPs as fields, for `decode` and `database`. */
#ifndef WIRE_DESCRIBE_H
#define WIRE_DESCRIBE_H

#include "wire/field.h"
#include "wire/pdu.h"
#include "wire/tlv.h"

/* All zero describes everything but secrets. */
struct describe_options {
    const bool *only_tlvs; /* by top-level type, TLV_TYPES of them; NULL for all */
    bool show_secrets;
    enum reverse_metric_rules reverse_metric_rules;
};

#endif
