/* What the name of an output stands for. */
#pragma once

#include <stdbool.h>

typedef enum {
    DESTINATION_DESCRIPTOR, /* one of our own, such as - or /dev/fd/3 */
    DESTINATION_STREAM,     /* a device, a pipe, or a descriptor of another process */
    DESTINATION_FILE,       /* a regular file, which need not exist yet */
} DestinationKind;

typedef struct {
    DestinationKind kind;
    int descriptor;
    char *path; /* past all symbolic links; the caller frees it */
} Destination;

Destination destination_of(const char *name);
