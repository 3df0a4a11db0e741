/* What must hold for any bytes at all taken as a PDU. The fuzzer and the mutation test share it. */
#ifndef TESTS_SUPPORT_PDU_CHECKS_H
#define TESTS_SUPPORT_PDU_CHECKS_H

#include "base/cursor.h"

/* Runs every decoder, both field writers and the encoder. Returns what does not hold, or NULL. */
const char *pdu_check(struct bytes bytes);

#endif
