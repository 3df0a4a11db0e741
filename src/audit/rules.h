/* The table of audit rules. It is defined with the policy, whose `severity` statements name them. */
#ifndef AUDIT_RULES_H
#define AUDIT_RULES_H

#include "policy/rules.h"

#endif
