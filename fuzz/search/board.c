#include "fuzz/search/board.h"

#include "vectors/domain.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static rc_board *map(int fd)
{
    void *memory = mmap(NULL, sizeof(rc_board), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

    return memory != MAP_FAILED ? memory : NULL;
}

rc_board *rc_board_new(int *fd, rc_error *error)
{
    *fd = memfd_create("racheck-board", MFD_CLOEXEC);
    rc_board *board = *fd >= 0 && ftruncate(*fd, sizeof *board) == 0 ? map(*fd) : NULL;

    if (board == NULL) {
        rc_error_set(error, "cannot make the campaign's shared memory: %s", strerror(errno));
    }
    return board;
}

void rc_board_free(rc_board *board, int fd)
{
    if (board != NULL) {
        munmap(board, sizeof *board);
    }
    if (fd >= 0) {
        close(fd);
    }
}

rc_board *rc_board_join(rc_fuzz_lane **lane)
{
    const char *path = getenv(RC_BOARD_VARIABLE);
    const char *number = getenv(RC_LANE_VARIABLE);
    const int fd = path != NULL && number != NULL ? open(path, O_RDWR | O_CLOEXEC) : -1;
    struct stat status;
    const bool fits = fd >= 0 && fstat(fd, &status) == 0 && status.st_size == sizeof(rc_board);
    rc_board *board = fits ? map(fd) : NULL;

    if (board == NULL) {
        fputs("racheck's harness runs only under `racheck fuzz` of the same release\n", stderr);
        _exit(2);
    }
    close(fd);
    *lane = &board->lanes[strtoul(number, NULL, 10) % RC_MAX_JOBS];
    return board;
}

void rc_board_put_case(rc_board_case *into, const rc_family *family, const uint32_t *in)
{
    const unsigned words = rc_case_words(family);

    into->family = (uint32_t)rc_family_index(family) + 1;
    for (unsigned i = 0; i < words; i++) {
        into->in[i] = in[i];
    }
}

bool rc_board_get_case(const rc_board *board, const rc_board_case *from, rc_case *subject)
{
    const uint32_t family = from->family;
    rc_error outside;

    if (family == 0 || family > rc_family_count) {
        return false;
    }
    *subject = rc_case_of(&rc_families[family - 1], from->in);
    return rc_domain_check(subject->family, subject->in, &outside) &&
           rc_scope_has(&board->scope, subject);
}

rc_key *rc_board_key(rc_board *board, const rc_family *family, const uint32_t *in, rc_kind kind)
{
    const uint32_t variant =
        rc_variant_name(family, in) != NULL ? rc_variant_position(family, in) : 0;

    return &board->keys[rc_family_index(family)][variant][kind];
}

unsigned rc_board_landmarks(const rc_board *board)
{
    const unsigned count = board->landmark_count;

    return count < RC_MAX_LANDMARKS ? count : RC_MAX_LANDMARKS;
}

void rc_lane_suspect_call(rc_fuzz_lane *lane, uint64_t history_end, rc_kind kind)
{
    lane->suspect = (rc_suspect){.kind = kind,
                                 .subject = lane->history[(history_end - 1) % RC_HISTORY],
                                 .history_end = history_end};
}
