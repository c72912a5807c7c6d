/* The honest server: steps 2 and 4 of an update, and audits. */

/* On disk. The server keeps nothing else between messages. */
byte stored;
List names;
List contents;

hidden byte place, passed;

inline writeBlocks(request) {
  apply(names, requests[request], requests[request].name);
  apply(contents, requests[request], requests[request].content)
}

inline setUpServer() {
  writeBlocks(0)
}

inline receiveRequest(received) {
  if
  :: requests[received].base == stored ->
    proofSent[stored] = true;
    printf("server: answers request %d with an update proof\n", received)
  :: else -> printf("server: refuses request %d\n", received)
  fi
}

inline acknowledge(state) {
  ackSent[state] = true;
  printf("server: acknowledges state %d\n", state)
}

/* With `crashes`, the server stops after the first of its actions. */
inline commit(request, state, crashes) {
#if FAULT == ACK_BEFORE_COMMIT
  acknowledge(state);
#elif FAULT == TORN_COMMIT
  stored = state;
  printf("server: writes state %d\n", state);
#else
  stored = state;
  writeBlocks(request);
  printf("server: commits state %d with the blocks of request %d\n", state, request);
#endif
  if
  :: crashes -> printf("server: crashes\n")
  :: else ->
#if FAULT == ACK_BEFORE_COMMIT || FAULT == TORN_COMMIT
    stored = state;
    writeBlocks(request);
    printf("server: completes the commit\n");
#endif
    acknowledge(state)
  fi
}

/* Sets `same`. */
inline checkSuccessor(request, state) {
  copy(newRoot, names);
  apply(newRoot, requests[request], requests[request].name);
  compare(newRoot, states[state].root);
  same = ((same || FAULT == SUCCESSOR_UNCHECKED) &&
    states[state].previous == stored && states[state].version == states[stored].version + 1)
}

inline receivePair(request, state, crashes) {
  if
  :: state == stored && FAULT != REPEAT_REFUSED -> acknowledge(state)
  :: else ->
    if
    :: requests[request].base == stored -> checkSuccessor(request, state)
    :: else -> same = false
    fi;
    if
    :: same -> commit(request, state, crashes)
    :: else -> printf("server: refuses state %d\n", state)
    fi
  fi
}

/* The server's answer and the verdict on it, with every block challenged. Sets `passed`. */
inline answerChallenge() {
  passed = false;
  if
  :: challenged != stored && outdates(stored) -> receiveNewerState(stored)
  :: else ->
    passed = true;
    for (place : 0 .. states[pinned].root.count - 1) {
      passed = (passed && accepts(stored, place, names.at[place]))
    }
    if
    :: passed ->
      for (place : 0 .. states[pinned].root.count - 1) { checkAccepted(stored, place, contents.at[place]) }
      printf("verifier: accepts the answer from state %d\n", stored)
    :: !passed && violated(NO_FALSE_ALARM, passed) ->
      printf("violated NO_FALSE_ALARM: the honest server, at state %d, fails the audit\n", stored);
      assert(false)
    :: else -> printf("verifier: rejects the answer from state %d\n", stored)
    fi;
    challenged = NONE
  fi
}

proctype Server() {
  byte someRequest, someState;
  bool someCrash;
end:
  do
  :: atomic {
      !stopped && requestCount > 1 ->
      choose(someRequest, requestCount - 1);
      d_step { receiveRequest(someRequest + 1); someRequest = 0 }
    }
  /* Whoever saw the messages can pair any request with any state. */
  :: atomic {
      !stopped && requestCount > 1 ->
      choose(someState, requestCount);
      if
      :: states[someState].isSent ->
        choose(someRequest, requestCount - 1);
        /* A crash matters only where the server may write. */
        if
        :: skip
        :: requests[someRequest + 1].base == stored && someState != stored -> someCrash = true
        fi;
        d_step { receivePair(someRequest + 1, someState, someCrash); someRequest = 0; someCrash = false }
      :: else
      fi;
      someState = 0
    }
  :: d_step { !stopped && challenged != NONE -> answerChallenge() }
  od
}
