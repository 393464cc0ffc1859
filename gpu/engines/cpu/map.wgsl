import package::chosen::kernel::{count, run};

fn countOf() -> u32 {
  return count();
}

fn runRange(first: u32, end: u32, chunk: u32) {
  for (var index = first; index < end; index++) {
    run(index);
  }
}
