package org.gridcone.io.internal.opendss.engine;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.OutputStream;

/** What the operating system does to bound the engine's process: its memory, its crashes and its life. */
final class Confinement {
    /** As Linux and macOS number the limits of setrlimit. */
    private static final int RLIMIT_DATA = 2;

    private static final int RLIMIT_CORE = 4;

    /** Windows's JOBOBJECT_EXTENDED_LIMIT_INFORMATION on 64 bits: its class, its size, and where three fields lie. */
    private static final int JOB_LIMITS = 9;

    private static final int JOB_LIMITS_BYTES = 144;
    private static final int FLAGS_AT = 16;
    private static final int PROCESSES_AT = 40;
    private static final int MEMORY_AT = 112;

    /** JOB_OBJECT_LIMIT_ACTIVE_PROCESS, _PROCESS_MEMORY and _DIE_ON_UNHANDLED_EXCEPTION, which spares a dialogue box. */
    private static final int JOB_FLAGS = 0x8 | 0x100 | 0x400;

    private Confinement() {}

    /** This fails only where the user's own limits are in the way, and those then hold. */
    static void limit(long bytes) {
        if (Platform.isWindows()) {
            joinJob(bytes);
        } else {
            var setLimit = NativeLibrary.getProcess().getFunction("setrlimit");
            setLimit.invokeInt(new Object[] {RLIMIT_DATA, new long[] {bytes, bytes}});
            setLimit.invokeInt(new Object[] {RLIMIT_CORE, new long[] {0, 0}});
        }
    }

    private static void joinJob(long bytes) {
        NativeLibrary kernel = NativeLibrary.getInstance("kernel32");
        try (Memory limits = new Memory(JOB_LIMITS_BYTES)) {
            limits.clear();
            limits.setInt(FLAGS_AT, JOB_FLAGS);
            limits.setInt(PROCESSES_AT, 1);
            limits.setLong(MEMORY_AT, bytes);
            Pointer job = kernel.getFunction("CreateJobObjectW").invokePointer(new Object[] {null, null});
            Pointer self = kernel.getFunction("GetCurrentProcess").invokePointer(new Object[0]);
            kernel.getFunction("SetInformationJobObject")
                    .invokeInt(new Object[] {job, JOB_LIMITS, limits, JOB_LIMITS_BYTES});
            kernel.getFunction("AssignProcessToJobObject").invokeInt(new Object[] {job, self});
        }
    }

    /** Returns when gridcone has ended, however that happens. */
    static void awaitEndOf(long parent) {
        if (Platform.isWindows()) {
            // There a read that waits blocks every other use of the pipe, and a library asks about it as it loads.
            ProcessHandle.of(parent).ifPresent(process -> process.onExit().join());
            return;
        }
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            // A broken pipe says the same as a closed one.
        }
    }
}
