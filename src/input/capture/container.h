/* Between the readers of the two file formats and what is done with each packet. */
#ifndef INPUT_CAPTURE_CONTAINER_H
#define INPUT_CAPTURE_CONTAINER_H

#include "input/capture/fragments.h"
#include "input/source.h"

#define PCAPNG_SECTION_HEADER 0x0A0D0D0AU

struct packet {
    struct bytes bytes;
    uint32_t original_size;
    uint32_t link_type;
    uint64_t interface; /* equal for packets of the same one in this file */
    int64_t time;
};

struct capture {
    struct source *source;
    struct input_file *file;
    struct error *error;
    uint64_t circuit; /* what sets this file's links apart from those of others */
    struct fragments fragments;
    uint64_t packets;
    uint64_t snapped_early; /* cut before it could be told what they carry */
    uint64_t too_deep;
    uint64_t unsupported; /* packets of a link type that is not read */
    uint32_t unsupported_type;
};

enum container_end {
    CONTAINER_WHOLE,
    CONTAINER_CUT,     /* in the middle of a packet */
    CONTAINER_DAMAGED, /* the error says how */
    CONTAINER_FAILED,  /* the error says why */
};

/* False, with the error set, if the reading is to stop. */
bool capture_packet(struct capture *capture, const struct packet *packet);

enum container_end pcap_file_read(struct capture *capture);
enum container_end pcapng_file_read(struct capture *capture);

#endif
