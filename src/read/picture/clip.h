/* Takes from a picture what lies outside a clipping path. */
#pragma once

#include "read/picture/picture.h"

/* How many objects of each kind a picture has. */
typedef struct {
    int marks, paths, arrowheads, texts;
} PictureCounts;

PictureCounts picture_counts(const Picture *picture);

/* Clips all that came after those counts, by the even-odd rule. Returns the work. */
int64_t clip_picture(Picture *picture, PictureCounts before, const Picture *clip);
