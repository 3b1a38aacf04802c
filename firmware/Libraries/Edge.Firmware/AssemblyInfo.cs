using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("Edge.Esp32")]
[assembly: InternalsVisibleTo("Edge.Replay")]
