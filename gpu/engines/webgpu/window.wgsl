// Particles that are too many for one binding are bound a window at a time, and each pass over them is repeated.
struct Window {
  first: u32,
  end: u32,
}

@group(0) @binding(34) var<uniform> particleWindow: Window;

fn windowOf(count: u32) -> Window {
  @if(windows) return Window(particleWindow.first, min(particleWindow.end, count));
  @else return Window(0u, count);
}
