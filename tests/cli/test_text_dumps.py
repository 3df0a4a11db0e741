"""One network as each vendor prints it, and as terminals and editors then save it."""

import subprocess
import sys

from harness import FIXTURES, LAB, TOOLS, CliTest

DUMPS = sorted((FIXTURES / "text").glob("*.txt"))
BORDER = "amsterdam-core-01"
# From berlin.lab, which is on a LAN with the border router and paris_3, and has a link of metric 5 to paris_3.
# Each is the metric, the preference class and the next hop.
ROUTES = {
    "0.0.0.0/0": (10, None, BORDER),
    "::/0": (10, None, BORDER),
    "192.0.2.1/32": (10, 1, BORDER),
    "192.0.2.3/32": (5, 1, "paris_3"),
    "192.0.2.4/32": (30, 3, BORDER),
    "2001:db8::1/128": (10, 1, BORDER),
}


class TextDumps(CliTest):
    def routes(self, *inputs):
        done = self.isiscope("routes", "--strict", "--from", "berlin.lab", *inputs)
        self.assertEqual(done.stderr, "")
        (router,) = self.json("routes", "--from", "berlin.lab", *inputs)["routers"]
        return {
            route["prefix"]: (route["metric"], route["preference"], *(hop["router"] for hop in route["next_hops"]))
            for route in router["routes"]
            if not route["local"]
        }

    def test_every_vendor_in_every_form(self):
        self.assertEqual(len(DUMPS), 8)
        for dump in DUMPS:
            folder = self.tmp / dump.stem
            subprocess.run([sys.executable, TOOLS / "dump-forms", dump, folder], check=True)
            forms = list(folder.iterdir())
            self.assertEqual(len(forms), 15)
            for form in [dump, *forms]:
                with self.subTest(vendor=dump.stem, form=form.name):
                    self.assertEqual(self.routes(form), ROUTES)

    def test_all_vendors_make_one_network(self):
        self.assertEqual(self.routes(*DUMPS), ROUTES)
        (instance,) = self.json("export", *DUMPS)["instances"]
        self.assertEqual(len(instance["lsps"]), 7)

    def test_the_format_can_be_named(self):
        for dump in DUMPS:
            self.assertEqual(self.routes("--input-format", dump.stem, dump), ROUTES)
        done = self.isiscope("routes", "--all", "--input-format", "cisco", DUMPS[0], status=2)
        for dump in DUMPS:
            self.assertIn(dump.stem, done.stderr)

    def test_frr_without_its_table_gives_the_same_lsps(self):
        for dump in sorted(LAB.glob("*/*.txt")):
            text = dump.read_text()
            bare = self.write("bare.txt", text[text.index("Area ") :])
            with self.subTest(dump=dump):
                inferred, known = (self.json("export", path)["instances"][0]["lsps"] for path in (bare, dump))
                self.assertEqual(inferred, known)

    def test_a_listing_without_detail_names_the_command(self):
        text = (FIXTURES / "text/frr.txt").read_text()
        headers = "".join(line for line in text.splitlines(True) if not line.startswith("  "))
        done = self.isiscope("routes", "--all", self.write("brief.txt", headers), status=2)
        self.assertIn("run 'show isis database detail'", done.stderr)

    def test_strict_stops_at_a_line_that_is_not_understood(self):
        text = (FIXTURES / "text/cisco-nxos.txt").read_text().replace("(D)", "(Q)")
        line = text[: text.index("(Q)")].count("\n") + 1
        path = self.write("odd.txt", text)
        self.assertIn(f"odd.txt:{line}: ", self.isiscope("routes", "--all", path).stderr)
        self.isiscope("routes", "--all", "--strict", path, status=2)

    def test_a_hostname_table_in_text_serves_json_in_the_same_log(self):
        text = (
            "a> show isis hostname\nSystem ID      Hostname  Type\n0000.0000.0007 a  Static\n"
            "a> show isis database detail | display xml\n"
            "<rpc-reply><isis-database><level>2</level><isis-database-entry>\n"
            "---(more)---\r            \r<lsp-id>a.00-00</lsp-id>\n"
            "<isis-neighbor><is-neighbor-id>b.00</is-neighbor-id><metric>5</metric></isis-neighbor>\n"
            "</isis-database-entry></isis-database></rpc-reply>\n"
        )
        (lsp,) = self.json("export", self.write("mixed.log", text))["instances"][0]["lsps"]
        self.assertEqual(lsp["lsp_id"], "0000.0000.0007.00-00")
