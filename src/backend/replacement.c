#include "backend/replacement.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>
#endif

enum { PERMISSION_BITS = 0777, COPY_BYTES = 1 << 16 };

int write_fully(int descriptor, const char *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        ssize_t count = write(descriptor, bytes + done, length - done);
        if (count >= 0)
            done += (size_t)count;
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            return errno;
    }
    return 0;
}

int replacement_check_access(const Replacement *replacement)
{
    g_autofree char *folder = g_path_get_dirname(replacement->path);
    if (access(folder, W_OK) != 0)
        return errno;
    return access(replacement->path, W_OK) == 0 || errno == ENOENT ? 0 : errno;
}

/* Access control lists are among them. Those that we may not set are left out. */
static void copy_extended_attributes(const char *path G_GNUC_UNUSED, int descriptor G_GNUC_UNUSED)
{
#ifdef __linux__
    enum { MOST_BYTES = 1 << 16 }; /* Linux's limit for the list, and for each value */
    g_autofree char *names = g_malloc(MOST_BYTES);
    g_autofree char *value = g_malloc(MOST_BYTES);
    ssize_t length = listxattr(path, names, MOST_BYTES);
    for (ssize_t at = 0; at < length; at += (ssize_t)strlen(names + at) + 1) {
        ssize_t size = getxattr(path, names + at, value, MOST_BYTES);
        if (size >= 0)
            fsetxattr(descriptor, names + at, value, (size_t)size, 0);
    }
#endif
}

static void take_after_old_file(Replacement *replacement, int descriptor)
{
    struct stat old;
    if (stat(replacement->path, &old) != 0)
        return;
    copy_extended_attributes(replacement->path, descriptor);
    fchmod(descriptor, old.st_mode & PERMISSION_BITS);
    replacement->overwrites = old.st_nlink > 1 || fchown(descriptor, old.st_uid, old.st_gid) != 0;
    /* A temporary file that is only copied from is for nobody else, and we must be able to read it.
     */
    if (replacement->overwrites)
        fchmod(descriptor, S_IRUSR | S_IWUSR);
}

/* Where the system allows, the file has no name until it is whole, so that a run which is killed
 * leaves nothing behind. */
int replacement_open(Replacement *replacement, int *descriptor)
{
    g_autofree char *folder = g_path_get_dirname(replacement->path);
    *descriptor = -1;
#ifdef O_TMPFILE
    if (access("/proc/self/fd", F_OK) == 0)
        *descriptor = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
#endif
    if (*descriptor < 0) {
        g_autofree char *name = g_build_filename(folder, ".intfary-XXXXXX", NULL);
        *descriptor = g_mkstemp_full(name, O_WRONLY | O_CLOEXEC, 0666);
        if (*descriptor < 0)
            return errno;
        replacement->temporary = g_steal_pointer(&name);
    }
    return 0;
}

int replacement_complete(Replacement *replacement, int descriptor)
{
    if (!replacement->temporary) {
        g_autofree char *folder = g_path_get_dirname(replacement->path);
        g_autofree char *unique = g_uuid_string_random();
        g_autofree char *name = g_strdup_printf("%s/.intfary-%s", folder, unique);
        g_autofree char *source = g_strdup_printf("/proc/self/fd/%d", descriptor);
        if (linkat(AT_FDCWD, source, AT_FDCWD, name, AT_SYMLINK_FOLLOW) != 0)
            return errno;
        replacement->temporary = g_steal_pointer(&name);
    }
    take_after_old_file(replacement, descriptor);
    return 0;
}

/* Extends the file. Returns 0 or an errno. */
static int reserve(int descriptor, off_t size, off_t growth)
{
#ifdef HAVE_POSIX_FALLOCATE
    return posix_fallocate(descriptor, size, growth);
#else
    g_autofree char *zeros = g_malloc0(COPY_BYTES);
    int failure = lseek(descriptor, size, SEEK_SET) < 0 ? errno : 0;
    for (off_t done = 0; !failure && done < growth; done += COPY_BYTES)
        failure = write_fully(descriptor, zeros, (size_t)MIN(growth - done, COPY_BYTES));
    return failure || lseek(descriptor, 0, SEEK_SET) == 0 ? failure : errno;
#endif
}

/* The space is reserved first, so that a full disk shows while the old content is still whole. */
static int copy_over(Replacement *replacement, int from, int to)
{
    struct stat fresh, old;
    if (fstat(from, &fresh) != 0 || fstat(to, &old) != 0)
        return errno;
    off_t growth = fresh.st_size - old.st_size;
    int failure = growth > 0 ? reserve(to, old.st_size, growth) : 0;
    if (failure)
        return ftruncate(to, old.st_size) == 0 ? failure : errno;

    replacement->is_last_copy = true;
    g_autofree char *buffer = g_malloc(COPY_BYTES);
    for (off_t done = 0; done < fresh.st_size;) {
        ssize_t count = read(from, buffer, COPY_BYTES);
        failure = count > 0 ? write_fully(to, buffer, (size_t)count) : EIO;
        if (failure)
            return failure;
        done += count;
    }
    if (ftruncate(to, fresh.st_size) != 0 || fsync(to) != 0)
        return errno;
    replacement->is_last_copy = false;
    return 0;
}

static int overwrite(Replacement *replacement)
{
    int from = open(replacement->temporary, O_RDONLY | O_CLOEXEC);
    if (from < 0)
        return errno;
    int to = open(replacement->path, O_WRONLY | O_CLOEXEC);
    int failure = to < 0 ? errno : copy_over(replacement, from, to);
    if (to >= 0)
        close(to);
    close(from);
    return failure;
}

int replacement_commit(Replacement *replacement)
{
    if (!replacement->temporary)
        return 0;
    if (replacement->overwrites)
        return overwrite(replacement);
    if (rename(replacement->temporary, replacement->path) != 0)
        return errno;
    g_clear_pointer(&replacement->temporary, g_free);
    return 0;
}

void replacement_clear(Replacement *replacement)
{
    if (replacement->temporary && !replacement->is_last_copy)
        unlink(replacement->temporary);
    g_clear_pointer(&replacement->temporary, g_free);
    g_clear_pointer(&replacement->path, g_free);
}
