#include "support/text_file.h"

#include "support/alloc.h"
#include "support/stop.h"
#include "support/text.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    CHUNK = 1 << 14
};

typedef struct splitter {
    rc_line_visitor *visit;
    void *context;
    rc_text line;
    size_t number;
    bool after_cr;
} splitter;

/* NULL if the converter is missing from this system. */
static iconv_t to_utf8_from(const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);

    return (intptr_t)converter != -1 ? converter : NULL;
}

/* Converts what it can, moving `*in` on. A byte that means nothing becomes a question mark. */
static bool convert(iconv_t converter, char **in, size_t *length, rc_text *out)
{
    bool clean = true;

    while (*length > 0) {
        char buffer[CHUNK];
        char *at = buffer;
        size_t room = sizeof buffer;
        const int problem = iconv(converter, in, length, &at, &room) == (size_t)-1 ? errno : 0;

        rc_text_add_bytes(out, buffer, sizeof buffer - room);
        if (problem == EINVAL) {
            break; /* a character is cut short */
        }
        if (problem == EILSEQ) {
            rc_text_add(out, "?");
            ++*in;
            --*length;
            clean = false;
        }
    }
    return clean;
}

/* Returns whether all of `line` was in that encoding, and then or if `force` replaces it. */
static bool recode(rc_text *line, const char *encoding, bool force)
{
    iconv_t converter = to_utf8_from(encoding);
    rc_text recoded = {0};
    char *in = line->data;
    size_t left = line->length;

    if (converter == NULL) {
        return false;
    }
    const bool clean = convert(converter, &in, &left, &recoded) && left == 0;
    if (clean || force) {
        rc_text_clear(line);
        rc_text_add(line, rc_text_str(&recoded));
    }
    iconv_close(converter);
    rc_text_free(&recoded);
    return clean;
}

static bool end_line(splitter *s, rc_error *error)
{
    static const char mark[] = "\xef\xbb\xbf"; /* on any line, as files get joined */
    bool is_ascii = true;

    rc_text_add(&s->line, "");
    for (size_t i = 0; i < s->line.length; i++) {
        is_ascii = is_ascii && (s->line.data[i] & 0x80) == 0;
    }
    if (!is_ascii && !recode(&s->line, "UTF-8", false)) {
        recode(&s->line, "WINDOWS-1252", true);
    }
    char *line = s->line.data + (strncmp(s->line.data, mark, 3) == 0 ? 3 : 0);
    if (!s->visit(s->context, line, s->number, error)) {
        return false;
    }
    rc_text_clear(&s->line);
    s->number++;
    return true;
}

/* `text` is followed by a zero. */
static bool split(splitter *s, const char *text, size_t length, rc_error *error)
{
    for (const char *end = text + length; text < end;) {
        if (s->after_cr && *text == '\n') {
            text++;
        }
        const size_t run = strcspn(text, "\r\n");

        s->after_cr = false;
        rc_text_add_bytes(&s->line, text, run);
        text += run;
        if (s->line.length > RC_MAX_FILE_LINE) {
            return RC_FAIL(error, "the line is longer than the limit of %d bytes",
                           RC_MAX_FILE_LINE);
        }
        if (text < end) {
            if (*text == '\0') {
                return RC_FAIL(error,
                               "there is a zero byte; this is not a text file, or is damaged");
            }
            s->after_cr = *text++ == '\r';
            if (!end_line(s, error)) {
                return false;
            }
        }
    }
    return true;
}

/* By the byte-order mark, or by where the zeros of plain letters fall. NULL for 8-bit text. */
static const char *wide_encoding(const unsigned char *start, size_t length)
{
    if (length < 4) {
        return NULL;
    }
    if (start[0] == 0 && start[1] == 0 && start[3] != 0) {
        return "UTF-32BE";
    }
    if (start[0] != 0 && start[2] == 0 && start[3] == 0) {
        return "UTF-32LE";
    }
    if ((start[0] == 0xfe && start[1] == 0xff) || (start[0] == 0 && start[1] != 0)) {
        return "UTF-16BE";
    }
    return (start[0] == 0xff && start[1] == 0xfe) || (start[0] != 0 && start[1] == 0) ? "UTF-16LE"
                                                                                      : NULL;
}

static bool check_is_text(const char *start, size_t length, rc_error *error)
{
    if (length >= 4 &&
        (memcmp(start, "PK\3\4", 4) == 0 || memcmp(start, "\xd0\xcf\x11\xe0", 4) == 0)) {
        return RC_FAIL(error, "this is a workbook or an archive; save the sheet as CSV");
    }
    return length < 2 || memcmp(start, "\x1f\x8b", 2) != 0 ||
           RC_FAIL(error, "this is compressed; unpack it first");
}

static bool read_all(FILE *file, splitter *s, rc_error *error)
{
    char raw[CHUNK];
    size_t length = fread(raw, 1, sizeof raw, file);
    const char *encoding = wide_encoding((const unsigned char *)raw, length);
    iconv_t converter = encoding != NULL ? to_utf8_from(encoding) : NULL;
    bool ok = check_is_text(raw, length, error);
    rc_text text = {0};

    for (size_t fresh = length; ok && fresh > 0; length += fresh) {
        char *in = raw;

        rc_text_clear(&text);
        rc_text_add_bytes(&text, raw, converter == NULL ? length : 0);
        if (converter == NULL) {
            length = 0;
        } else {
            ok = convert(converter, &in, &length, &text) ||
                 RC_FAIL(error, "the %s text is damaged", encoding);
        }
        ok = ok && split(s, text.data, text.length, error) && rc_may_go_on(error);
        memmove(raw, in, length);
        fresh = fread(raw + length, 1, sizeof raw - length, file);
    }
    if (converter != NULL) {
        iconv_close(converter);
    }
    rc_text_free(&text);
    return ok && (s->line.length == 0 || ferror(file) || end_line(s, error));
}

bool rc_read_lines(const char *path, rc_line_visitor *visit, void *context, rc_error *error)
{
    splitter s = {.visit = visit, .context = context, .number = 1};
    FILE *file = fopen(path, "rbe");
    bool ok = file != NULL && (read_all(file, &s, error) ||
                               RC_FAIL(error, "%s:%zu: %s", path, s.number, error->message));

    if (file == NULL || ferror(file)) {
        ok = RC_FAIL(error, "cannot read %s: %s", path, strerror(errno));
    }
    if (file != NULL) {
        fclose(file);
    }
    rc_text_free(&s.line);
    return ok;
}

char *rc_plain(char *text)
{
    static const struct {
        const char *special;
        char plain;
    } swaps[] = {
        {"\t", ' '},           {"\xc2\xa0", ' '},     {"\xe2\x80\xaf", ' '}, {"\xe2\x80\x8b", ' '},
        {"\xe3\x80\x80", ' '}, {"\xef\xbb\xbf", ' '}, {"\xe2\x80\x93", '-'}, {"\xe2\x80\x94", '-'},
        {"\xe2\x88\x92", '-'}, {"\n", ' '},           {"\x1a", ' '},
    };
    char *to = text;

    for (const char *from = text; *from != '\0'; to++) {
        size_t i = *from >= ' ' && *from < 0x7f ? RC_COUNT_OF(swaps) : 0;

        while (i < RC_COUNT_OF(swaps) &&
               strncmp(from, swaps[i].special, strlen(swaps[i].special)) != 0) {
            i++;
        }
        *to = *(i < RC_COUNT_OF(swaps) ? &swaps[i].plain : from);
        from += i < RC_COUNT_OF(swaps) ? strlen(swaps[i].special) : 1;
    }
    while (to > text && to[-1] == ' ') {
        to--;
    }
    *to = '\0';
    return text + strspn(text, " ");
}
