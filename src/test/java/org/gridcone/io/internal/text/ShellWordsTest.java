package org.gridcone.io.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected words follow Microsoft's "Parsing C command-line arguments". */
class ShellWordsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --out=C:\\runs\\a.json | --out=C:\\runs\\a.json
            C:\\my runs\\          | "C:\\my runs\\\\"
            a&b                    | "a&b"
            6" pipe                | "6"" pipe"
            %PATH%                 | ""^%"PATH"^%""
            a\\$(b)                | "a\\\\"$"(b)"
            """)
    void aWordStaysOneWordOnWindows(String word, String quoted) {
        assertThat(ShellWords.forWindows(word)).isEqualTo(quoted);
    }
}
