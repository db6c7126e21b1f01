/* Collects the drawings of all graphs, and composes and writes them in rows once the last has come.
 */
#pragma once

#include "api/api.h"
#include "backend/outlet.h"
#include "backend/page.h"

typedef struct ContactSheet ContactSheet;

/* It borrows the options, which ask for columns, and all that the request points to. The panels are
 * made like the request, which has no drawing. */
ContactSheet *contact_sheet_new(const intfary_options_t *options, FigureRequest request);
void contact_sheet_free(ContactSheet *contacts);

/* The number stands under a graph that has no label of its own. */
bool contact_sheet_add(ContactSheet *contacts, const Drawing *drawing, int number, GError **error);

/* Fails if the panels so far are too many for the outlet's page. */
bool contact_sheet_fits(const ContactSheet *contacts, const Outlet *outlet, GError **error);

/* Makes the panels alike, and warns of what does not fit. Then it can be written. */
bool contact_sheet_finish(ContactSheet *contacts, GError **error);

bool contact_sheet_write(const ContactSheet *contacts, Outlet *outlet, GError **error);
