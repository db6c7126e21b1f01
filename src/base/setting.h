/* Named settings that are given as text and stored in a struct: options and style keys. */
#pragma once

#include "base/names.h"

typedef enum {
    SETTING_SWITCH, /* bool */
    SETTING_COUNT,  /* int64_t, from `least` to `most` */
    SETTING_LENGTH, /* double, in PostScript points, from `least` to `most` */
    SETTING_SHARE,  /* double, from `least` to `most`; written as 0.05 or 5% */
    SETTING_COLOUR, /* Colour, or "none" */
    SETTING_CHOICE, /* int, an index into `choices` */
    SETTING_TEXT,   /* char *, owned by the struct */
} SettingType;

typedef struct {
    const char *name;
    SettingType type;
    size_t offset;
    double least, most;
    NameTable (*choices)(void);
} Setting;

/* A NULL value turns a switch on. On failure the struct is unchanged. */
bool setting_apply(const Setting *setting, void *target, const char *value, GError **error);

bool is_switch_value(const char *value);
