%option noyywrap nounput noinput never-interactive 8bit
%{
enum { ERROR = -1, END = -2 };
#define YY_DECL static int next_token(void)
#define TOKEN(kind) return kind;
#define SKIP
%}
%%
@RULES@
.|\n { TOKEN(ERROR) }
<<EOF>> { TOKEN(END) }
%%
typedef YY_BUFFER_STATE Scanner;
#define TOKEN_START(scanner) (unsigned char *)yytext
#define TOKEN_END(scanner) (unsigned char *)yytext + yyleng

static void begin(Scanner *scanner, unsigned char *input, size_t len) {
    *scanner = yy_scan_buffer((char *)input, len + 2);
}

static void finish(Scanner *scanner) { yy_delete_buffer(*scanner); }

static int next(Scanner *scanner) { (void)scanner; return next_token(); }

#include "driver.h"
