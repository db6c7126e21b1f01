/* The lines and dots of a very large PDF, written past Cairo. For each path Cairo works out the
 * outline of its stroke, prints each number through printf, and compresses hard, which together
 * takes three quarters of the whole run.
 *
 * So the lines become a compressed form of our own. Cairo has no call to take one in, but it copies
 * a fax image into the file unread. The form goes in as such an image, and gets its true
 * description on the way out. */
#pragma once

#include "backend/sink.h"
#include "figure/scene.h"

typedef struct {
    Sink *sink; /* NULL while no line waits */
    GString *content;
    Paint paint;
    int path_length;
    int disguised; /* forms that Cairo has taken, and that have not come out yet */
    bool has_failed;
} PdfLines;

/* `lines` starts zeroed. The ends are in points from the top left corner of the page; equal ends
 * make a dot. */
void pdf_lines_add(PdfLines *lines, const Paint *paint, Spot from, Spot to);

/* Hands the lines so far to Cairo, above all that it has drawn. */
void pdf_lines_flush(PdfLines *lines, cairo_t *cairo);

/* Takes an image's dictionary from "/Subtype" to its end. If it is that of a disguised form,
 * overwrites it with the true one, at the same length. */
void pdf_lines_unmask(PdfLines *lines, GString *dictionary);

/* Whether all lines have reached the finished file. */
static inline bool pdf_lines_are_written(const PdfLines *lines)
{
    return !lines->has_failed && lines->disguised == 0;
}
