/* The classic pcap format, through libpcap. It reads a FILE, so the source is dressed as one. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for fopencookie */

#include <errno.h>
#include <pcap/pcap.h>
#include <stdio.h>

#include "base/timestamp.h"
#include "input/capture/container.h"

#define STREAM_BUFFER ((size_t)1 << 16)

static ssize_t read_source(void *source, char *to, size_t size)
{
    return (ssize_t)source_read(source, (uint8_t *)to, size);
}

static enum container_end read_packets(struct capture *capture, pcap_t *pcap)
{
    struct packet packet = {.link_type = (uint32_t)pcap_datalink(pcap)};
    struct pcap_pkthdr *header;
    const u_char *data;
    int status;
    while ((status = pcap_next_ex(pcap, &header, &data)) == 1) {
        packet.bytes = (struct bytes){data, header->caplen};
        packet.original_size = header->len;
        /* The seconds are unsigned in the file, but libpcap extends their sign after 2038. */
        packet.time = (uint32_t)header->ts.tv_sec * SECOND + MAX(header->ts.tv_usec, 0);
        if (!capture_packet(capture, &packet))
            return CONTAINER_FAILED;
    }
    if (status == PCAP_ERROR_BREAK)
        return CONTAINER_WHOLE;
    error_set(capture->error, "%s", pcap_geterr(pcap));
    return feof(pcap_file(pcap)) ? CONTAINER_CUT : CONTAINER_DAMAGED;
}

static enum container_end read_stream(struct capture *capture, FILE *stream)
{
    char cause[PCAP_ERRBUF_SIZE];
    pcap_t *pcap = pcap_fopen_offline_with_tstamp_precision(stream, PCAP_TSTAMP_PRECISION_NANO, cause);
    if (!pcap) {
        error_set(capture->error, "%s", feof(stream) ? "the capture is cut short in its file header" : cause);
        fclose(stream);
        return CONTAINER_FAILED;
    }
    enum container_end end = read_packets(capture, pcap);
    pcap_close(pcap); /* closes the stream too */
    return end;
}

enum container_end pcap_file_read(struct capture *capture)
{
    FILE *stream = fopencookie(capture->source, "r", (cookie_io_functions_t){.read = read_source});
    if (!stream) {
        error_set(capture->error, "%s", strerror(errno));
        return CONTAINER_FAILED;
    }
    char *buffer = NEW_ARRAY(char, STREAM_BUFFER);
    setvbuf(stream, buffer, _IOFBF, STREAM_BUFFER);
    enum container_end end = read_stream(capture, stream);
    free(buffer);
    return end;
}
