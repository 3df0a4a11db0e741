/* The steps of network_build, in order. */
#ifndef TOPO_BUILD_H
#define TOPO_BUILD_H

#include "topo/network.h"

void build_areas(struct network *network);
void build_graphs(struct network *network);
void build_adverts(struct network *network);

#endif
