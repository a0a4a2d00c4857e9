/* Drives libspandsp's modems and tones, for comparison with ours. Sound is 16 bits at 8000 Hz.
 *   fsk-send CHANNEL        octets on stdin, sound on stdout
 *   fsk-read CHANNEL        sound on stdin, octets on stdout
 *   dtmf-send KEYS          sound on stdout
 *   dtmf-read               sound on stdin, keys on stdout
 *   tone-send KIND          five seconds of an answer tone on stdout
 *   tone-read               sound on stdin, the kind of answer tone on stdout
 *   v22 RATE CALLING GUARD  a call in step with ours: both ways, 160 samples, a count, and so many octets
 * The milliseconds of processor time that the demodulator took go to stderr.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <spandsp.h>

#define BLOCK 160

static uint8_t waiting[1 << 20], heard[1 << 20];
static int waiting_count, sent_count, heard_count, resting_bits;
static int16_t sound[1 << 23];
static clock_t spent;

static int next_bit(void *unused) {
  static int bits = 1;
  if (resting_bits > 0) return resting_bits--, 1;
  if (bits == 1 && sent_count < waiting_count) bits = 0x600 | waiting[sent_count++] << 1;
  if (bits == 1) return 1;
  int bit = bits & 1;
  bits >>= 1;
  return bit;
}

static void take_octet(void *unused, int octet) {
  if (octet >= 0) heard[heard_count++] = octet;
}

static async_rx_state_t *characters(int v14) {
  return async_rx_init(NULL, 8, ASYNC_PARITY_NONE, 1, v14, take_octet, NULL);
}

static int read_sound(void) { return fread(sound, 2, sizeof sound / 2, stdin); }

static void send_fsk(const fsk_spec_t *channel) {
  int baud = channel->baud_rate / 100;
  waiting_count = fread(waiting, 1, sizeof waiting, stdin);
  resting_bits = baud / 2;
  int length = (resting_bits + 10L * waiting_count + 4) * 8000 / baud;
  fwrite(sound, 2, fsk_tx(fsk_tx_init(NULL, channel, next_bit, NULL), sound, length), stdout);
}

/* Each channel is read in the way that spandsp does best: at 1200 baud its own framing loses half. */
static void read_fsk(int number) {
  const fsk_spec_t *channel = &preset_fsk_specs[number];
  fsk_rx_state_t *modem = number == FSK_V23CH1
                              ? fsk_rx_init(NULL, channel, 1, async_rx_put_bit, characters(0))
                              : fsk_rx_init(NULL, channel, 10, take_octet, NULL);
  int length = read_sound();
  spent = clock();
  fsk_rx(modem, sound, length);
  spent = clock() - spent;
  fwrite(heard, 1, heard_count, stdout);
}

static void call_v22(int rate, int calling, int guard) {
  v22bis_state_t *modem =
      v22bis_init(NULL, rate, guard, calling, next_bit, NULL, async_rx_put_bit, characters(1));
  resting_bits = rate / 2;
  while (fread(sound, 2, BLOCK, stdin) == BLOCK) {
    waiting_count += fread(waiting + waiting_count, 1, getchar(), stdin);
    clock_t start = clock();
    v22bis_rx(modem, sound, BLOCK);
    spent += clock() - start;
    memset(sound, 0, 2 * BLOCK);
    v22bis_tx(modem, sound, BLOCK);
    fwrite(sound, 2, BLOCK, stdout);
    putchar(heard_count);
    fwrite(heard, 1, heard_count, stdout);
    heard_count = 0;
    fflush(stdout);
  }
}

static void name_tone(void *unused, int kind, int level, int delay) {
  if (kind != MODEM_CONNECT_TONES_NONE) printf("%d\n", kind);
}

int main(int count, char **words) {
  const char *job = words[1];
  if (!strcmp(job, "fsk-send")) send_fsk(&preset_fsk_specs[atoi(words[2])]);
  if (!strcmp(job, "fsk-read")) read_fsk(atoi(words[2]));
  if (!strcmp(job, "v22")) call_v22(atoi(words[2]), atoi(words[3]), atoi(words[4]));
  if (!strcmp(job, "dtmf-send")) {
    dtmf_tx_state_t *sender = dtmf_tx_init(NULL);
    dtmf_tx_put(sender, words[2], -1);
    fwrite(sound, 2, dtmf_tx(sender, sound, 80000), stdout);
  }
  if (!strcmp(job, "dtmf-read")) {
    char keys[129];
    dtmf_rx_state_t *receiver = dtmf_rx_init(NULL, NULL, NULL);
    dtmf_rx(receiver, sound, read_sound());
    fwrite(keys, 1, dtmf_rx_get(receiver, keys, 128), stdout);
  }
  if (!strcmp(job, "tone-send")) {
    modem_connect_tones_tx_state_t *sender = modem_connect_tones_tx_init(NULL, atoi(words[2]));
    for (int at = 0; at < 40000; at += BLOCK) modem_connect_tones_tx(sender, sound + at, BLOCK);
    fwrite(sound, 2, 40000, stdout);
  }
  if (!strcmp(job, "tone-read")) {
    int length = read_sound();
    modem_connect_tones_rx(modem_connect_tones_rx_init(NULL, MODEM_CONNECT_TONES_ANS, name_tone, NULL), sound, length);
  }
  fprintf(stderr, "%f", 1000.0 * spent / CLOCKS_PER_SEC);
  return 0;
}
