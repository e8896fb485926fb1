// What the page shows: the JSON of the Go type page.Page.

const report = JSON.parse(document.getElementById("data").textContent);

const isDNA = report.alphabet === "dna";
const unit = { dna: "bp", protein: "aa", text: "symbols" }[report.alphabet];

// Genomes and records both have a name, a start and an end.
for (const genome of report.genomes) {
  for (const record of genome.records) record.end = record.start + record.length;
}

const lengthOf = (item) => (item ? item.end - item.start : 0);
