# For `snakemake` run at the root. The Snakefile takes a lock of its own, which no kill leaves behind.
nolock: true
rerun-incomplete: true
scheduler: greedy
rerun-triggers: [mtime, input]
force-use-threads: true
