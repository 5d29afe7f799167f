package org.scminlp.scip.jni.binding;

import com.sun.jna.Callback;

/**
 * The C signatures of SCIP's callbacks.
 *
 * <p>JNA calls them without reflection or boxing as long as they take primitives alone and are
 * handed to a directly mapped method. It holds them weakly, so each instance is a static constant.
 */
public final class Callbacks {
  private Callbacks() {}

  interface Message extends Callback {
    void invoke(long handler, long file, long text);
  }

  public interface Plugin extends Callback {
    int invoke(long scip, long plugin);
  }

  public interface Event extends Callback {
    int invoke(long scip, long handler, long event, long data);
  }

  public interface Heuristic extends Callback {
    int invoke(long scip, long heuristic, int timing, int nodeInfeasible, long result);
  }

  public interface EnforceLp extends Callback {
    int invoke(
        long scip, long handler, long conss, int count, int useful, int infeasible, long result);
  }

  public interface EnforcePseudo extends Callback {
    int invoke(
        long scip,
        long handler,
        long conss,
        int count,
        int useful,
        int infeasible,
        int objectiveInfeasible,
        long result);
  }

  public interface Check extends Callback {
    int invoke(
        long scip,
        long handler,
        long conss,
        int count,
        long sol,
        int integrality,
        int rows,
        int printReason,
        int completely,
        long result);
  }

  public interface Lock extends Callback {
    int invoke(long scip, long handler, long cons, int type, int positive, int negative);
  }

  public interface Transform extends Callback {
    int invoke(long scip, long handler, long source, long target);
  }

  public interface InitLp extends Callback {
    int invoke(long scip, long handler, long conss, int count, long infeasible);
  }

  public interface Separate extends Callback {
    int invoke(long scip, long handler, long conss, int count, int useful, long result);
  }

  public interface Propagate extends Callback {
    int invoke(
        long scip,
        long handler,
        long conss,
        int count,
        int useful,
        int marked,
        int timing,
        long result);
  }

  public interface CopyHandler extends Callback {
    int invoke(long scip, long sourceHandler, long valid);
  }

  /** Apple's arm64 packs stack arguments by size, so the flags must stay four bytes each. */
  public interface CopyConstraint extends Callback {
    int invoke(
        long scip,
        long cons,
        long name,
        long sourceScip,
        long sourceHandler,
        long sourceCons,
        long variableMap,
        long consMap,
        int initial,
        int separate,
        int enforce,
        int check,
        int propagate,
        int local,
        int modifiable,
        int dynamic,
        int removable,
        int sticking,
        int global,
        long valid);
  }
}
