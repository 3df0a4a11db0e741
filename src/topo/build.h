/* The steps of network_build, in order. */
#ifndef TOPO_BUILD_H
#define TOPO_BUILD_H

#include "topo/network.h"

void build_areas(struct network *network);
void build_graphs(struct network *network);
void build_adverts(struct network *network);
/* In its place, from a network with another version of some LSPs. False if they differ too much. */
bool patch_adverts(struct network *network, const struct network *base);
/* The last step of both. */
void sort_defaults(struct network *network);

#endif
