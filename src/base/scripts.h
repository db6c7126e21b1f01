/* Unicode's raised and lowered characters. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* 0 if Unicode has no such form of the character. */
gunichar script_form(gunichar plain, bool is_raised);

/* The reverse; 0 for any other character. */
gunichar script_plain(gunichar form, bool *is_raised);
