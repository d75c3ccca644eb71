using GeoKrig.Cli;
using GeoKrig.Server;

return ConsoleApp.Run(args, Services.All);
