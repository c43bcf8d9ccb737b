#include "db/vector_source.h"

#include "db/file_kind.h"
#include "db/vector_writer.h"
#include "support/escape.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Creates every folder that `path` lies in. */
static bool make_parents(char *path, rc_error *error)
{
    for (char *slash = strchr(path + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(path, 0777) != 0 && errno != EEXIST) {
            return RC_FAIL(error,
                           "cannot create the cache folder %s: %s; name a vector file with "
                           "--vectors",
                           path, strerror(errno));
        }
        *slash = '/';
    }
    return true;
}

char *rc_vectors_default_path(rc_error *error)
{
    const char *cache = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    rc_text path = {0};

    if (cache != NULL && cache[0] == '/') {
        rc_text_add(&path, cache);
    } else if (home != NULL && home[0] != '\0') {
        rc_text_addf(&path, "%s/.cache", home);
    } else {
        rc_error_set(error, "there is no cache folder, as neither XDG_CACHE_HOME nor HOME is set; "
                            "name a vector file with --vectors");
        return NULL;
    }
    rc_text_addf(&path, "/racheck/vectors-%d.db", RC_VECTORS_FORMAT);
    if (!make_parents(path.data, error)) {
        rc_text_free(&path);
        return NULL;
    }
    return rc_text_take(&path);
}

bool rc_vectors_generate(const char *path, rc_plan *plan, rc_digest *digest, rc_error *error)
{
    rc_staged_file file;

    return rc_file_check(path, RC_FILE_VECTORS, error) && rc_staged_begin(&file, path, error) &&
           rc_vectors_write(&file, plan, digest, error);
}

void rc_source_compute(rc_vector_source *source, const rc_selection *selection)
{
    *source = (rc_vector_source){.plan = rc_plan_of(selection)};
}

static bool open_file(rc_vector_source *source, const char *path, rc_error *error)
{
    source->file = rc_vectors_open(path, &source->plan, error);
    return source->file != NULL;
}

static bool make_and_open(rc_vector_source *source, const char *path, rc_error *error)
{
    rc_selection everything;
    rc_staged_file file;
    rc_digest digest;

    if (!rc_selection_parse(&everything, NULL, NULL, NULL, error) ||
        !rc_staged_begin(&file, path, error)) {
        return false;
    }
    if (open_file(source, path, error)) { /* another process made it while this one waited */
        rc_staged_discard(&file);
        return true;
    }
    char *shown = rc_printable(path);
    fprintf(stderr, "racheck: making the vector file %s\n", shown);
    free(shown);

    rc_plan plan = rc_plan_outline(&everything);
    const bool made = rc_vectors_write(&file, &plan, &digest, error);

    rc_plan_free(&plan);
    return made && open_file(source, path, error);
}

bool rc_source_open(rc_vector_source *source, const rc_selection *selection, const char *path,
                    rc_error *error)
{
    if (selection->depth == RC_EXHAUSTIVE ||
        (rc_selection_has_kind(selection, true) &&
         (path == NULL || rc_file_identify(path).kind == RC_FILE_ABSENT))) {
        rc_source_compute(source, selection);
        return true;
    }
    *source = (rc_vector_source){.plan = rc_plan_outline(selection)};
    if (path != NULL) {
        return rc_file_check(path, RC_FILE_VECTORS, error) &&
               (rc_file_identify(path).kind == RC_FILE_ABSENT ? make_and_open(source, path, error)
                                                              : open_file(source, path, error));
    }
    char *cached = rc_vectors_default_path(error);
    const bool ok = cached != NULL && rc_file_check(cached, RC_FILE_VECTORS, error) &&
                    (open_file(source, cached, error) || make_and_open(source, cached, error));

    free(cached);
    return ok;
}

void rc_source_close(rc_vector_source *source)
{
    rc_vectors_close(source->file);
    rc_plan_free(&source->plan);
    source->file = NULL;
}

bool rc_source_load(const rc_vector_source *source, size_t index, rc_block *block, rc_error *error)
{
    if (source->file != NULL) {
        return rc_vectors_read(source->file, index, block, error);
    }
    rc_block_compute(block, &source->plan.blocks[index]);
    return true;
}
