// The worker's one way in, beside the command line's main().
#include "commands/site/exchange.h"

extern "C" const char* scanline_answer(const char* request) {
    return scanline::web::answer_in_json(request);
}
