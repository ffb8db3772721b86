package org.gridcone.io.internal.opendss.engine;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One context of DSS C-API. Functions are named as in its dss_capi_ctx.h, without {@code ctx_}. */
final class Engine {
    /** An error, with the engine's number for it. */
    record Failure(int number, String text) {}

    private final NativeLibrary library;
    private final Map<String, Function> functions = new HashMap<>();
    private final Pointer context;
    /** Where the engine puts an array of each type. It uses the space again for the next. */
    private final Result numbers = new Result();

    private final Result integers = new Result();

    /** The address of an array, and its length, its capacity and two dimensions. */
    private static final class Result {
        final Memory address = new Memory(Long.BYTES);
        final Memory sizes = new Memory(4 * Integer.BYTES);

        Result() {
            address.clear();
            sizes.clear();
        }

        int length() {
            return sizes.getInt(0);
        }
    }

    Engine(NativeLibrary library) {
        this.library = library;
        context = library.getFunction("ctx_New").invokePointer(new Object[0]);
        call("DSS_Start", 0);
        for (String power : List.of("AllowForms", "AllowEditor", "AllowChangeDir", "AllowDOScmd", "COMErrorResults")) {
            call("DSS_Set_" + power, 0);
        }
    }

    /** Runs a line as it is. Only {@link Script} may hand it a user's text. */
    @Nullable
    Failure run(String line) {
        call("Text_Set_Command", line);
        return failure();
    }

    /** The last error, which is then forgotten. */
    @Nullable
    Failure failure() {
        int number = integer("Error_Get_Number");
        return number == 0 ? null : new Failure(number, text("Error_Get_Description"));
    }

    void call(String name, Object... arguments) {
        function(name).invokeVoid(withContext(arguments));
    }

    int integer(String name, Object... arguments) {
        return function(name).invokeInt(withContext(arguments));
    }

    /** The engine's booleans have 16 bits. */
    boolean flag(String name, Object... arguments) {
        return (short) integer(name, arguments) != 0;
    }

    double number(String name) {
        return function(name).invokeDouble(withContext());
    }

    String text(String name, Object... arguments) {
        return Objects.requireNonNullElse(function(name).invokeString(withContext(arguments), false), "");
    }

    double[] numbers(String name) {
        call(name, numbers.address, numbers.sizes);
        return lastNumbers();
    }

    int[] integers(String name) {
        call(name, integers.address, integers.sizes);
        return lastIntegers();
    }

    /** In lower case. */
    List<String> names(String name) {
        Result result = new Result();
        call(name, result.address, result.sizes);
        List<String> names = new ArrayList<>();
        if (result.length() > 0) {
            for (Pointer text : result.address.getPointer(0).getPointerArray(0, result.length())) {
                names.add(text == null ? "" : text.getString(0).toLowerCase(Locale.ROOT));
            }
        }
        library.getFunction("DSS_Dispose_PPAnsiChar")
                .invokeVoid(new Object[] {result.address, result.sizes.getInt(Integer.BYTES)});
        return names;
    }

    /** An element's properties, by their number from 1. Reading them leaves the active element as it is. */
    final class Handle {
        private final Pointer address;

        private Handle(Pointer address) {
            this.address = address;
        }

        double number(int property) {
            return library.getFunction("Obj_GetFloat64").invokeDouble(new Object[] {address, property});
        }

        int integer(int property) {
            return library.getFunction("Obj_GetInt32").invokeInt(new Object[] {address, property});
        }

        double[] numbers(int property) {
            library.getFunction("Obj_GetFloat64Array")
                    .invokeVoid(new Object[] {numbers.address, numbers.sizes, address, property});
            return lastNumbers();
        }

        int[] integers(int property) {
            library.getFunction("Obj_GetInt32Array")
                    .invokeVoid(new Object[] {integers.address, integers.sizes, address, property});
            return lastIntegers();
        }

        /** The element that a property names, if it names one. */
        @Nullable
        Handle referent(int property) {
            Pointer found = library.getFunction("Obj_GetObject").invokePointer(new Object[] {address, property});
            return found == null ? null : new Handle(found);
        }

        /** Whether the script gave the property a value. */
        boolean isSet(int property) {
            Pointer order = library.getFunction("Obj_GetPropSeqPtr").invokePointer(new Object[] {address});
            return order.getInt((long) property * Integer.BYTES) != 0;
        }

        String text(int property) {
            String text = library.getFunction("Obj_GetString").invokeString(new Object[] {address, property}, false);
            return Objects.requireNonNullElse(text, "");
        }

        /** With its class. */
        String name() {
            return library.getFunction("Obj_GetFullName")
                    .invokeString(new Object[] {address}, false)
                    .toLowerCase(Locale.ROOT);
        }
    }

    Handle activeElement() {
        return new Handle(function("CktElement_Get_Pointer").invokePointer(withContext()));
    }

    boolean has(int kind, String name) {
        return library.getFunction("Obj_GetHandleByName").invokePointer(withContext(kind, name)) != null;
    }

    /** All elements of a class, which is given by its number from 1. */
    List<Handle> elements(int kind) {
        int count = library.getFunction("Obj_GetCount").invokeInt(withContext(kind));
        List<Handle> all = new ArrayList<>();
        for (int i = 1; i <= count; i++) {
            all.add(new Handle(library.getFunction("Obj_GetHandleByIdx").invokePointer(withContext(kind, i))));
        }
        return all;
    }

    private double[] lastNumbers() {
        return numbers.length() == 0
                ? new double[0]
                : numbers.address.getPointer(0).getDoubleArray(0, numbers.length());
    }

    private int[] lastIntegers() {
        return integers.length() == 0
                ? new int[0]
                : integers.address.getPointer(0).getIntArray(0, integers.length());
    }

    private Function function(String name) {
        return functions.computeIfAbsent(name, key -> library.getFunction("ctx_" + key));
    }

    private Object[] withContext(Object... arguments) {
        Object[] all = new Object[arguments.length + 1];
        all[0] = context;
        System.arraycopy(arguments, 0, all, 1, arguments.length);
        return all;
    }
}
