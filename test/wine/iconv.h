// conda-forge's iconv.dll has another C runtime than git.exe, and so an errno of its own.
// Git must see E2BIG there, or it fails on every text that grows when it is converted.
#pragma once
#include <errno.h>
#include <windows.h>
#include_next <iconv.h>

static inline size_t iconv_with_errno(iconv_t from_to, char **in, size_t *in_left, char **out,
                                      size_t *out_left) {
  int *(*errno_of_dll)(void) = (void *)GetProcAddress(GetModuleHandleA("ucrtbase"), "_errno");
  size_t result = iconv(from_to, in, in_left, out, out_left);
  errno = *errno_of_dll();
  return result;
}

#undef iconv
#define iconv iconv_with_errno
