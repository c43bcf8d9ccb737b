#include "db/file_kind.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* From SQLite's documented file header. */
enum {
    HEADER_SIZE = 100,
    USER_VERSION_OFFSET = 60,
    APPLICATION_ID_OFFSET = 68
};
static const char magic[] = "SQLite format 3";

static uint32_t big_endian(const unsigned char *bytes)
{
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

rc_file_identity rc_file_identify(const char *path)
{
    rc_file_identity identity = {.kind = RC_FILE_OTHER};
    unsigned char header[HEADER_SIZE] = {0};
    struct stat status;

    if (stat(path, &status) != 0) {
        return errno == ENOENT ? (rc_file_identity){.kind = RC_FILE_ABSENT}
                               : (rc_file_identity){RC_FILE_OTHER, 0, errno};
    }
    if (!S_ISREG(status.st_mode)) {
        identity.system_error = S_ISDIR(status.st_mode) ? EISDIR : 0;
        return identity;
    }
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    const ssize_t length = fd >= 0 ? read(fd, header, sizeof header) : -1;
    const uint32_t id = big_endian(header + APPLICATION_ID_OFFSET);

    if (length < 0) {
        identity.system_error = errno;
    } else if (length == 0) {
        identity.kind = RC_FILE_ABSENT;
    } else if (memcmp(header, magic, sizeof magic) == 0 &&
               (id == RC_VECTORS_ID || id == RC_RESULTS_ID)) {
        identity.kind = id == RC_VECTORS_ID ? RC_FILE_VECTORS : RC_FILE_RESULTS;
        identity.format = big_endian(header + USER_VERSION_OFFSET);
    }
    if (fd >= 0) {
        close(fd);
    }
    return identity;
}

bool rc_file_check(const char *path, rc_file_kind wanted, rc_error *error)
{
    static const char *const names[] = {
        [RC_FILE_VECTORS] = "vector", [RC_FILE_RESULTS] = "results"};
    const rc_file_identity found = rc_file_identify(path);
    const uint32_t newest = wanted == RC_FILE_VECTORS ? RC_VECTORS_FORMAT : RC_RESULTS_FORMAT;

    if (path[0] == '\0') {
        return RC_FAIL(error, "the name of the %s file is empty", names[wanted]);
    }
    if (found.kind == RC_FILE_ABSENT) {
        return true;
    }
    if (found.system_error != 0) {
        return RC_FAIL(error, "cannot read %s: %s", path, strerror(found.system_error));
    }
    if (found.kind == RC_FILE_OTHER) {
        return RC_FAIL(error, "%s is not a racheck %s file and was left alone; name another file",
                       path, names[wanted]);
    }
    if (found.kind != wanted) {
        return RC_FAIL(error, "%s is a %s file, not a %s file, and was left alone", path,
                       names[found.kind], names[wanted]);
    }
    return found.format <= newest ||
           RC_FAIL(error,
                   "%s has %s format %u, and this racheck reads up to format %u; use a newer "
                   "racheck or name another file",
                   path, names[wanted], found.format, newest);
}
