/* Linear MACs over the sectors of a file, as a program that works on files. An example, not for real data.
 *
 *   sums tag DATA TAGS KEY      sums challenge KEY CHALLENGE
 *   sums prove DATA TAGS CHALLENGE PROOF      sums verify KEY CHALLENGE PROOF
 *
 * Exit status: 0 done or valid, 1 refused or invalid, 2 could not run. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef SECTOR_SIZE
#define SECTOR_SIZE 7
#endif
enum { BLOCK_SIZE = 56, SECTORS = BLOCK_SIZE / SECTOR_SIZE, SAMPLE = 32 };
static const uint64_t MODULUS = (UINT64_C(1) << 61) - 1;

/* A key file is this, and then one random mask for each block. */
struct key { uint64_t count, weights[SECTORS]; };
struct challenge { uint64_t indices[SAMPLE], coefficients[SAMPLE]; };
struct proof { uint64_t tag, sums[SECTORS]; };

static void need(int condition, const char *what) {
  if (condition) return;
  fprintf(stderr, "sums: cannot %s\n", what);
  exit(2);
}

static FILE *open_file(const char *path, const char *mode) {
  FILE *file = fopen(path, mode);
  need(file != NULL, "open a file");
  return file;
}

static size_t read_at(FILE *file, uint64_t offset, void *to, size_t size) {
  return fseek(file, (long)offset, SEEK_SET) == 0 ? fread(to, 1, size, file) : 0;
}

static void load(FILE *file, uint64_t offset, void *to, size_t size) {
  need(read_at(file, offset, to, size) == size, "read a key or a challenge");
}

static void store(FILE *file, const void *from, size_t size) {
  need(fwrite(from, size, 1, file) == 1 && fflush(file) == 0, "write a file");
}

static uint64_t random_below(uint64_t bound) {
  static FILE *source;
  uint64_t value;
  if (source == NULL) source = open_file("/dev/urandom", "rb");
  do need(fread(&value, sizeof value, 1, source) == 1, "draw a number");
  while (value >= UINT64_MAX - UINT64_MAX % bound);
  return value % bound;
}

static uint64_t add_product(uint64_t sum, uint64_t a, uint64_t b) {
  return (uint64_t)(((unsigned __int128)a * b + sum) % MODULUS);
}

/* Reads a block as big-endian numbers, padded with zeros. Returns whether the file has it. */
static int read_sectors(FILE *data, uint64_t index, uint64_t sectors[SECTORS]) {
  unsigned char block[BLOCK_SIZE] = {0};
  size_t size = read_at(data, index * BLOCK_SIZE, block, BLOCK_SIZE);
  memset(sectors, 0, SECTORS * sizeof *sectors);
  for (int at = 0; at < BLOCK_SIZE; at++) sectors[at / SECTOR_SIZE] = sectors[at / SECTOR_SIZE] << 8 | block[at];
  return size > 0;
}

static int tag(FILE *data, FILE *tags, FILE *key_file) {
  struct key key = {0};
  uint64_t sectors[SECTORS];
  for (int j = 0; j < SECTORS; j++) key.weights[j] = random_below(MODULUS);
  store(key_file, &key, sizeof key);
  for (; read_sectors(data, key.count, sectors); key.count++) {
    uint64_t mask = random_below(MODULUS), mac = mask;
    for (int j = 0; j < SECTORS; j++) mac = add_product(mac, key.weights[j], sectors[j]);
    store(key_file, &mask, sizeof mask);
    store(tags, &mac, sizeof mac);
  }
  rewind(key_file);
  store(key_file, &key, sizeof key);
  return key.count == 0;
}

static int challenge(FILE *key_file, FILE *out) {
  struct key key;
  struct challenge asked;
  load(key_file, 0, &key, sizeof key);
  need(key.count > 0, "challenge an empty file");
  for (int i = 0; i < SAMPLE; i++) {
    asked.indices[i] = random_below(key.count);
    asked.coefficients[i] = random_below(MODULUS);
  }
  store(out, &asked, sizeof asked);
  return 0;
}

static int prove(FILE *data, FILE *tags, FILE *challenge_file, FILE *out) {
  struct challenge asked;
  struct proof proof = {0};
  load(challenge_file, 0, &asked, sizeof asked);
  for (int i = 0; i < SAMPLE; i++) {
    uint64_t mac, sectors[SECTORS];
    if (!read_sectors(data, asked.indices[i], sectors)) return 1;
    if (read_at(tags, asked.indices[i] * sizeof mac, &mac, sizeof mac) != sizeof mac) return 1;
    proof.tag = add_product(proof.tag, asked.coefficients[i], mac);
    for (int j = 0; j < SECTORS; j++) proof.sums[j] = add_product(proof.sums[j], asked.coefficients[i], sectors[j]);
  }
  store(out, &proof, sizeof proof);
  return 0;
}

static int verify(FILE *key_file, FILE *challenge_file, FILE *proof_file) {
  struct key key;
  struct challenge asked;
  struct proof proof;
  uint64_t expected = 0, mask;
  load(key_file, 0, &key, sizeof key);
  load(challenge_file, 0, &asked, sizeof asked);
  if (read_at(proof_file, 0, &proof, sizeof proof) != sizeof proof || fgetc(proof_file) != EOF) return 1;
  for (int i = 0; i < SAMPLE; i++) {
    load(key_file, sizeof key + asked.indices[i] * sizeof mask, &mask, sizeof mask);
    expected = add_product(expected, asked.coefficients[i], mask);
  }
  for (int j = 0; j < SECTORS; j++) expected = add_product(expected, key.weights[j], proof.sums[j]);
  return proof.tag != expected;
}

int main(int argc, char **argv) {
#define IS(step, files) (argc == 2 + (files) && strcmp(argv[1], step) == 0)
#define IN(at) open_file(argv[at], "rb")
#define OUT(at) open_file(argv[at], "wb")
  if (IS("tag", 3)) return tag(IN(2), OUT(3), OUT(4));
  if (IS("challenge", 2)) return challenge(IN(2), OUT(3));
  if (IS("prove", 4)) return prove(IN(2), IN(3), IN(4), OUT(5));
  if (IS("verify", 3)) return verify(IN(2), IN(3), IN(4));
  need(0, "understand the arguments");
}
