/* Files, requests, signed states and the network. */

#define NONE 255

/* Request 0 and state 0 are the set-up. */
#define SLOTS (MAX_REQUESTS + 1)

mtype = { modify, insert, delete, A, B };

typedef List {
  byte count;
  byte at[MAX_BLOCKS]
}

/*
 * A block's name is what the root commits to and what its tag is bound to:
 * the content itself in a tree suite, a label in a table suite.
 */
typedef Request {
  byte base;
  mtype operation;
  byte position;
  byte name;
  mtype content
}

typedef FileState {
  bool isSigned;
  bool isSent;
  byte version;
  byte previous;
  List root;
  List meant /* The contents that the owner had in mind. Only the properties read it. */
}

/*
 * Only the owner writes these two, so signatures and tags cannot be forged.
 * Equal states share a slot, so a state's index serves as its hash.
 */
Request requests[SLOTS];
FileState states[SLOTS];
byte requestCount;

/*
 * The network is the set of all that was ever sent: the requests, the states marked as sent, and
 * the server's replies. Receiving removes nothing and is never forced, so a message may be lost,
 * late, out of order or repeated.
 */
#ifdef HONEST
bool proofSent[SLOTS];
bool ackSent[SLOTS];
#define proofInFlight(state) proofSent[state]
#define ackInFlight(state) ackSent[state]
#else
/* A cheating server opens any root and acknowledges any state, whenever it likes. */
#define proofInFlight(state) states[state].isSigned
#define ackInFlight(state) true
#endif

/* Set once the recovery check has taken over. */
bool stopped;

/* Scratch space. Each value is written and read inside one d_step, so it is no part of the state. */
hidden byte entry, slot;
hidden byte same;
hidden List newRoot;

inline choose(variable, limit) {
  variable = 0;
  do
  :: variable + 1 < limit -> variable++
  :: break
  od
}

inline copy(target, source) {
  target.count = source.count;
  for (entry : 0 .. MAX_BLOCKS - 1) { target.at[entry] = source.at[entry] }
  skip
}

/* Sets `same`. */
inline compare(left, right) {
  same = (left.count == right.count);
  for (entry : 0 .. MAX_BLOCKS - 1) { same = (same && left.at[entry] == right.at[entry]) }
  skip
}

inline apply(list, change, value) {
  if
  :: change.operation == modify -> list.at[change.position] = value
  :: change.operation == insert ->
    entry = list.count;
    do
    :: entry > change.position -> list.at[entry] = list.at[entry - 1]; entry--
    :: else -> break
    od;
    list.at[change.position] = value;
    list.count++
  :: change.operation == delete ->
    list.count--;
    for (entry : change.position .. list.count - 1) { list.at[entry] = list.at[entry + 1] }
    list.at[list.count] = 0
  fi
}
