/*
 * "Can always get back in step" asks for a path from every reachable state. This process is enabled
 * in every state, and builds the path: the replies in flight are lost, nothing crashes any more, and
 * each party takes its ordinary next action, with each new message delivered once.
 */

hidden byte attempt;

inline finishUpdate() {
  if
  :: awaitsProof(0) ->
    receiveRequest(memory[0].request);
    if
    :: proofSent[stored] -> receiveProof(0, stored)
    :: else
    fi
  :: else
  fi;
  if
  :: hasSigned(0) -> save(0)
  :: else
  fi;
  if
  :: pending != NONE ->
    sendState(newest);
    receivePair(pending, newest, false);
    if
    :: ackSent[newest] -> receiveAck(newest)
    :: else
    fi
  :: else
  fi
}

inline checkInStep() {
  compare(contents, states[newest].meant);
  if
  :: violated(RECOVERY, isIdle(0) && stored == newest && same) ->
    printf("violated RECOVERY: ");
    if
    :: stored != newest -> printf("the owner is at state %d, the server at state %d\n", newest, stored)
    :: !same -> printf("the server does not hold the blocks of state %d\n", newest)
    :: else -> printf("the owner cannot finish its update\n")
    fi;
    assert(false)
  :: else
  fi
}

/* The verifier may be outdated once. Then it must accept. */
inline checkAuditPasses() {
  passed = false;
  attempt = 0;
  do
  :: !passed && attempt < 2 -> reveal(); answerChallenge(); attempt++
  :: else -> break
  od;
  if
  :: violated(RECOVERY, passed) ->
    printf("violated RECOVERY: no audit passes\n");
    assert(false)
  :: else
  fi
}

proctype Recovery() {
end:
  d_step {
    (CHECKED) & RECOVERY ->
    stopped = true;
    printf("network: from now on nothing is lost, and nothing crashes\n");
    for (slot : 0 .. MAX_REQUESTS) { proofSent[slot] = false; ackSent[slot] = false }
    finishUpdate();
    checkInStep();
    checkAuditPasses()
  }
}
