// re2c at its fastest: it reads bytes, and stops at a NUL after the input with no bounds check.
#include <stddef.h>

enum { ERROR = -1, END = -2 };
typedef struct { const unsigned char *start, *cursor, *limit; } Scanner;
#define TOKEN_START(scanner) (scanner).start
#define TOKEN_END(scanner) (scanner).cursor

static void begin(Scanner *scanner, unsigned char *input, size_t len) {
    scanner->cursor = input;
    scanner->limit = input + len;
}

static void finish(Scanner *scanner) { (void)scanner; }

static int next(Scanner *scanner) {
    const unsigned char *YYCURSOR = scanner->cursor, *YYMARKER, *start;
#define TOKEN(kind) { scanner->start = start; scanner->cursor = YYCURSOR; return kind; }
#define SKIP goto again;
again:
    start = YYCURSOR;
    /*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:yyfill:enable = 0;

@RULES@
    "\x00" { TOKEN(start == scanner->limit ? END : ERROR) }
    * { TOKEN(ERROR) }
    */
}

#include "driver.h"
