/* What the readers found. */
#include "input/reading.h"

void reading_free(struct reading *reading)
{
    VEC_FREE(reading->files);
    VEC_FREE(reading->lsps);
    VEC_FREE(reading->names);
    VEC_FREE(reading->extras);
    notes_free(&reading->warnings);
    notes_free(&reading->assumptions);
    arena_free(&reading->arena);
}
