//go:build cgo

#define _GNU_SOURCE
#include "queue.h"

#ifdef __linux__
#include <dlfcn.h>

typedef void alsa_handler(const char *file, int line, const char *function, int error, const char *format, ...);
typedef void jack_handler(const char *message);

static void ignore_alsa(const char *file, int line, const char *function, int error, const char *format, ...) {}
static void ignore_jack(const char *message) {}

// The libraries are looked up and not linked, because PortAudio may have been built without either.
void quiet_drivers(void) {
	int (*alsa)(alsa_handler *) = dlsym(RTLD_DEFAULT, "snd_lib_error_set_handler");
	void (*jack_errors)(jack_handler *) = dlsym(RTLD_DEFAULT, "jack_set_error_function");
	void (*jack_notes)(jack_handler *) = dlsym(RTLD_DEFAULT, "jack_set_info_function");
	if (alsa) alsa(ignore_alsa);
	if (jack_errors) jack_errors(ignore_jack);
	if (jack_notes) jack_notes(ignore_jack);
}
#else
void quiet_drivers(void) {}
#endif
