/* Collects the scenes of all graphs, and writes them in rows once the last has come. */
#pragma once

#include "api/api.h"
#include "backend/outlet.h"
#include "backend/page.h"

typedef struct {
    const intfary_options_t *options; /* borrowed; they ask for columns */
    Sheet sheet;
    GPtrArray *scenes;
    SheetExtent extent;
} ContactSheet;

ContactSheet *contact_sheet_new(const intfary_options_t *options);
void contact_sheet_free(ContactSheet *contacts);

/* Takes over the scene. */
void contact_sheet_add(ContactSheet *contacts, Scene *scene);

/* Fails if the scenes so far are too many for the outlet's page. */
bool contact_sheet_fits(const ContactSheet *contacts, const Outlet *outlet, GError **error);

bool contact_sheet_write(const ContactSheet *contacts, Outlet *outlet, GError **error);
