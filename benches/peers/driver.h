/* The consumer of every C scanner: the twin of `peer/src/consumers.rs`. The scanner defines `Scanner`,
 * `begin`, `next`, `finish` and the two ends of its token. Its input is followed by two NULs. */

#include <stddef.h>
#include <stdint.h>

__attribute__((flatten)) uint64_t checksum(unsigned char *input, size_t len) {
    Scanner scanner;
    uint64_t sum = 0;
    begin(&scanner, input, len);
    for (int kind; (kind = next(&scanner)) != END;) {
        uint64_t start = TOKEN_START(scanner) - input, end = TOKEN_END(scanner) - input;
        sum += ((uint64_t)(int64_t)kind ^ start) + end;
    }
    finish(&scanner);
    return sum;
}

/* `out` has room for three numbers for each byte of the input. */
size_t list(unsigned char *input, size_t len, uint64_t *out) {
    Scanner scanner;
    size_t count = 0;
    begin(&scanner, input, len);
    for (int kind; (kind = next(&scanner)) != END; count++) {
        *out++ = (uint64_t)(int64_t)kind;
        *out++ = TOKEN_START(scanner) - input;
        *out++ = TOKEN_END(scanner) - input;
    }
    finish(&scanner);
    return count;
}
