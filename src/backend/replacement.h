/* The new content of a regular file. It is written beside the file, and takes its place only when
 * it is whole. Functions that can fail return an errno value, or 0. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char *path;
    char *temporary; /* NULL while the new content has no name */
    bool
        overwrites; /* the old file is filled anew, since a new one would lose its owner or links */
    bool is_last_copy; /* overwriting failed halfway, so the temporary file must stay */
} Replacement;

int replacement_check_access(const Replacement *replacement);

/* Creates the temporary file, and opens it for writing. */
int replacement_open(Replacement *replacement, int *descriptor);
/* Follows the last write; the caller then closes the descriptor. */
int replacement_complete(Replacement *replacement, int descriptor);
int replacement_commit(Replacement *replacement);
/* Without a commit, the old file stays. */
void replacement_clear(Replacement *replacement);

/* Waits where the descriptor does not take all at once. */
int write_fully(int descriptor, const char *bytes, size_t length);
