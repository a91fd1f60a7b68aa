import asyncio
import sys

import hogstep


async def main(server: str) -> None:
    async with hogstep.Client(server, "Pia") as client:
        await client.quick_match()
        async for view in client.moves():
            assert view.active
            enemies = view.enemies(view.active.hog)
            if enemies and view.active.has("shotgun"):
                await client.choose(hogstep.attack("shotgun", target=enemies[0]))
            else:
                await client.choose(hogstep.skip())
        print(client.summary)


asyncio.run(main(sys.argv[1]))
