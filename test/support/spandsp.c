/* Drives libspandsp's HDLC framer, for comparison with ours. A frame is two octets of length, then itself.
 *   encode FCS          frames on stdin, a bit stream on stdout
 *   decode FCS          a bit stream on stdin, its valid frames on stdout
 *   time FCS ROUNDS     frames on stdin; prints the milliseconds to encode, and to decode, that many times
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <spandsp/telephony.h>
#include <spandsp/async.h>
#include <spandsp/hdlc.h>

static uint8_t input[1 << 22], stream[1 << 23];
static size_t input_length, next_frame;
static hdlc_tx_state_t *sender;
static int flags_left, printing;

static void give_frame(void *unused) {
  if (next_frame >= input_length) {
    flags_left--;
    return;
  }
  size_t length = input[next_frame] << 8 | input[next_frame + 1];
  hdlc_tx_frame(sender, input + next_frame + 2, length);
  next_frame += 2 + length;
}

static void take_frame(void *unused, const uint8_t *frame, int length, int valid) {
  if (length <= 0 || !valid || !printing) return;
  putchar(length >> 8);
  putchar(length);
  fwrite(frame, 1, length, stdout);
}

static size_t encode(int crc32) {
  size_t length = 0;
  next_frame = 0;
  flags_left = 1;
  sender = hdlc_tx_init(NULL, crc32, 1, 0, give_frame, NULL);
  hdlc_tx_flags(sender, 2);
  while (flags_left > 0) length += hdlc_tx_get(sender, stream + length, 256);
  length += hdlc_tx_get(sender, stream + length, 4);
  hdlc_tx_free(sender);
  return length;
}

static void decode(int crc32, const uint8_t *octets, size_t length) {
  hdlc_rx_state_t *receiver = hdlc_rx_init(NULL, crc32, 0, 1, take_frame, NULL);
  hdlc_rx_put(receiver, octets, length);
  hdlc_rx_free(receiver);
}

/* spandsp's octets hold the first bit at the high end, a serial port's at the low end. */
static void mirror(uint8_t *octets, size_t length) {
  for (size_t at = 0; at < length; at++) {
    uint8_t mirrored = 0;
    for (int bit = 0; bit < 8; bit++) mirrored |= (octets[at] >> bit & 1) << (7 - bit);
    octets[at] = mirrored;
  }
}

static double milliseconds(void) { return 1000.0 * clock() / CLOCKS_PER_SEC; }

int main(int count, char **words) {
  int crc32 = atoi(words[2]) == 32;
  input_length = fread(input, 1, sizeof input, stdin);
  if (strcmp(words[1], "encode") == 0) {
    size_t length = encode(crc32);
    mirror(stream, length);
    fwrite(stream, 1, length, stdout);
  } else if (strcmp(words[1], "decode") == 0) {
    printing = 1;
    mirror(input, input_length);
    decode(crc32, input, input_length);
  } else {
    size_t length = 0;
    double start = milliseconds();
    for (int round = atoi(words[3]); round > 0; round--) length = encode(crc32);
    double middle = milliseconds();
    for (int round = atoi(words[3]); round > 0; round--) decode(crc32, stream, length);
    printf("%f %f\n", middle - start, milliseconds() - middle);
  }
  return 0;
}
