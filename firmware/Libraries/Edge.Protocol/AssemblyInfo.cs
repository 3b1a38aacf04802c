using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("Edge.Firmware")]
[assembly: InternalsVisibleTo("Edge.Replay")]
