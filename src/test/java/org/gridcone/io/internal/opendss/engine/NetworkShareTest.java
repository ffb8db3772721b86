package org.gridcone.io.internal.opendss.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms of a path that Windows takes. They are only text here, and nothing is opened. */
class NetworkShareTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "\\\\host\\share\\x.dss",
                "//host/share",
                " /\\HOST\\Share/a/../x.dss",
                "\\\\\\host\\\\share\\x.dss",
                "\\\\?\\UNC\\host\\share\\x.dss"
            })
    void everySpellingOfAShareIsTheSame(String path) {
        assertThat(NetworkShare.of(path)).contains(new NetworkShare("host", "share"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"x.dss", "..\\host\\share", "\\host\\share", "/host//share", "C:\\\\host\\share", ""})
    void aLocalPathHasNoShare(String path) {
        assertThat(NetworkShare.of(path)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\\\\.\\UNC\\host\\share", "\\\\?\\C:\\..\\UNC\\host\\share", "//./pipe/x"})
    void aDevicesPathIsToldApart(String path) {
        assertThat(NetworkShare.of(path).orElseThrow().isDevice()).isTrue();
    }
}
