/* Recognises one file from its content, and hands it to its reader. */
#ifndef INPUT_FILE_H
#define INPUT_FILE_H

#include "input/source.h"

enum file_outcome {
    FILE_READ,
    FILE_FOREIGN, /* of no kind that we read; the error says what it is */
    FILE_FAILED,
};

/* `size` is 0 if unknown. The error does not name the file. */
enum file_outcome file_read(struct source *source, uint64_t size, struct input_file *file,
                            struct reading *reading, struct error *error);

#endif
