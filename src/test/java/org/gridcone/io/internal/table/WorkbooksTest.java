package org.gridcone.io.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.gridcone.io.Reading.refusal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.gridcone.io.ReadOptions;
import org.gridcone.io.Reading;
import org.gridcone.io.internal.linetable.TableReaderTest;
import org.gridcone.io.internal.text.Numerals;
import org.junit.jupiter.api.Test;

/** Its samples also seed the fuzzer. */
public class WorkbooksTest {
    private static final ReadOptions TEN_KV = ReadOptions.DEFAULT.withKv(10);
    private static final String LINES = "Feeder 7\nFrom,To,R (ohm),X (ohm)\n1,2,0.5,=1/4=0.25\n2,3,1.125,2";
    private static final String STYLES_TYPE = "<Override PartName='/xl/styles.xml' ContentType='application/"
            + "vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/>";
    private static final String LOADS = "Bus,P (MW),Q (Mvar)\n3,1.2,4.0000000000000001E-2";

    /** Sheets named s1, s2 and so on. A cell {@code =f=v} is a formula with its saved value, {@code 'v} is text in which
     * a semicolon stands for a comma, and {@code @v} is a number shown as {@code [h]:mm:ss}. */
    public static byte[] workbook(String... sheets) {
        return workbook(false, sheets);
    }

    public static byte[] workbook(boolean from1904, String... sheets) {
        String schemas = "http://schemas.openxmlformats.org/";
        Map<String, String> parts = new LinkedHashMap<>();
        boolean timed = String.join("", sheets).contains("@");
        StringBuilder list = new StringBuilder();
        StringBuilder links = new StringBuilder();
        for (int i = 1; i <= sheets.length; i++) {
            list.append("<sheet name='s#' sheetId='#' r:id='r#'/>".replace("#", "" + i));
            links.append("<Relationship Id='r#' Target='worksheets/sheet#.xml'/>".replace("#", "" + i));
            parts.put(
                    "xl/worksheets/sheet" + i + ".xml",
                    "<worksheet><sheetData>" + rows(sheets[i - 1]) + "</sheetData></worksheet>");
        }
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='application/"
                        + "vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/>"
                        + (timed ? STYLES_TYPE : "") + "</Types>");
        if (timed) {
            parts.put(
                    "xl/styles.xml",
                    "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='46'/></cellXfs></styleSheet>");
        }
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='" + schemas + "officeDocument/2006/relationships'><workbookPr date1904='" + from1904
                        + "'/><sheets>" + list + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        return zip(parts);
    }

    public static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static String rows(String sheet) {
        StringBuilder xml = new StringBuilder();
        int number = 0;
        for (String row : sheet.split("\n")) {
            xml.append("<row r='").append(++number).append("'>");
            char column = 'A';
            for (String cell : row.split(",")) {
                String[] formula = cell.split("=");
                xml.append("<c r='").append(column++).append(number).append("'");
                if (cell.startsWith("=")) {
                    xml.append("><f>" + formula[1] + "</f>" + (formula.length > 2 ? "<v>" + formula[2] + "</v>" : ""));
                } else if (cell.startsWith("@")) {
                    xml.append(" s='1'><v>" + cell.substring(1) + "</v>");
                } else if (cell.startsWith("'")) {
                    xml.append(" t='inlineStr'><is><t>" + cell.substring(1).replace(';', ',') + "</t></is>");
                } else {
                    xml.append(
                            Numerals.isNumber(cell)
                                    ? "><v>" + cell + "</v>"
                                    : " t='inlineStr'><is><t>" + cell + "</t></is>");
                }
                xml.append("</c>");
            }
            xml.append("</row>");
        }
        return xml.toString();
    }

    @Test
    void linesAndLoadsAreFoundOnTheirSheets() {
        Reading reading = Reading.of("w.xlsx", workbook("Read me first", LOADS, LINES), TEN_KV);
        TableReaderTest.assertIsTheSample(reading.feeder());
        assertThat(reading.allWarnings()).contains("the loads are taken from w.xlsx, sheet 's2'");
    }

    @Test
    void rivalSheetsNameTheOptionThatChooses() {
        byte[] book = workbook(LINES.replace("0.5", "7"), LINES, LOADS.replace("1.2", "9"), LOADS);
        assertThat(refusal(() -> Reading.of("w.xlsx", book, TEN_KV))).contains("'s1', 's2'", "--sheet");
        assertThat(refusal(() -> Reading.of("w.xlsx", book, TEN_KV.withSheet("S2"))))
                .contains("--loads-sheet");
        assertThat(refusal(() -> Reading.of("w.xlsx", book, TEN_KV.withSheet("s9"))))
                .contains("no sheet 's9'");
        TableReaderTest.assertIsTheSample(
                Reading.of("w.xlsx", book, TEN_KV.withSheet("S2").withLoadsSheet("4"))
                        .feeder());
    }

    @Test
    void aFormulaThatWasNeverWorkedOutIsNotABlank() {
        byte[] book = workbook(LINES, LOADS.replace("1.2", "=6/5"));
        assertThat(refusal(() -> Reading.of("w.xlsx", book, TEN_KV))).contains("sheet 's2', row 2", "'=6/5'");
    }

    @Test
    void aDamagedWorkbookIsRefused() {
        assertThat(refusal(() -> Reading.of("w.xlsx", Arrays.copyOf(workbook(LINES), 300), TEN_KV)))
                .contains("damaged");
        assertThat(refusal(() -> Reading.of("w.ods", zip(Map.of("content.xml", "<a/>")), TEN_KV)))
                .contains(".xlsx");
    }
}
