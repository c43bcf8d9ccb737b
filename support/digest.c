#include "support/digest.h"

#include "support/alloc.h"

#include <inttypes.h>
#include <stdio.h>
#include <sys/stat.h>
#include <xxhash.h>

static rc_digest in_hex(XXH128_hash_t hash)
{
    rc_digest digest;

    snprintf(digest.text, sizeof digest.text, "%016" PRIx64 "%016" PRIx64, hash.high64, hash.low64);
    return digest;
}

rc_digest rc_digest_of(const void *bytes, size_t length)
{
    return in_hex(XXH3_128bits(bytes, length));
}

bool rc_digest_of_file(const char *path, rc_digest *digest)
{
    struct stat status;
    FILE *file = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? fopen(path, "rbe") : NULL;
    char chunk[1 << 14];

    if (file == NULL) {
        return false;
    }
    XXH3_state_t *state = rc_allocated(XXH3_createState());
    XXH3_128bits_reset(state);
    for (size_t length; (length = fread(chunk, 1, sizeof chunk, file)) > 0;) {
        XXH3_128bits_update(state, chunk, length);
    }
    const bool ok = ferror(file) == 0;

    *digest = in_hex(XXH3_128bits_digest(state));
    XXH3_freeState(state);
    fclose(file);
    return ok;
}
