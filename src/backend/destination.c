#include "backend/destination.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef enum { LISTS_FILES, LISTS_OWN_DESCRIPTORS, LISTS_OTHER_DESCRIPTORS } FolderKind;

static FolderKind kind_of_folder(const char *folder)
{
    g_autofree char *real = realpath(folder, NULL);
    if (g_strcmp0(real, "/dev/fd") == 0)
        return LISTS_OWN_DESCRIPTORS;
    if (!real || !g_str_has_prefix(real, "/proc/") || !g_str_has_suffix(real, "/fd"))
        return LISTS_FILES;
    g_autofree char *process = realpath("/proc/self", NULL);
    g_autofree char *own_prefix = g_strconcat(process ? process : "", "/", NULL);
    return g_str_has_prefix(real, own_prefix) ? LISTS_OWN_DESCRIPTORS : LISTS_OTHER_DESCRIPTORS;
}

/* Links are followed one at a time. The last step from a descriptor to its file must not be taken:
 * replacing that file would cut it off from the descriptor, and lose what it held. */
Destination destination_of(const char *name)
{
    enum { MOST_LINKS = 40 };
    if (strcmp(name, "-") == 0)
        return (Destination){DESTINATION_DESCRIPTOR, STDOUT_FILENO, NULL};
    g_autofree char *path = g_strdup(name);
    for (int i = 0; i < MOST_LINKS; i++) {
        g_autofree char *folder = g_path_get_dirname(path);
        g_autofree char *own_name = g_path_get_basename(path);
        FolderKind kind = kind_of_folder(folder);
        gint64 number;
        if (kind == LISTS_OWN_DESCRIPTORS &&
            g_ascii_string_to_signed(own_name, 10, 0, G_MAXINT, &number, NULL))
            return (Destination){DESTINATION_DESCRIPTOR, (int)number, NULL};
        if (kind != LISTS_FILES)
            return (Destination){DESTINATION_STREAM, -1, g_steal_pointer(&path)};
        g_autofree char *link = g_file_read_link(path, NULL);
        if (!link) {
            struct stat status;
            bool is_file = stat(path, &status) != 0 || S_ISREG(status.st_mode);
            return (Destination){is_file ? DESTINATION_FILE : DESTINATION_STREAM, -1,
                                 g_steal_pointer(&path)};
        }
        g_free(path);
        path = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    }
    /* Opening a loop of links gives the error that names it. */
    return (Destination){DESTINATION_STREAM, -1, g_steal_pointer(&path)};
}
