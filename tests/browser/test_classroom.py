import asyncio
from concurrent.futures import ThreadPoolExecutor

from tests.browser.servers import FARPOINT, serving
from tests.browser.students import Student


async def lesson(url):
    async def attend(number):
        student = await Student.arrive(f"{url}/?preset=two-points")
        films = [await student.edit(action="add", x=-3 * k, y=-4 * k) for k in (number, number + 1)]
        films.append(await student.edit(action="undo"))
        student.leave()
        return [float(film["answer"]["value"]) for film in films]

    return await asyncio.gather(*map(attend, range(30)))


def test_thirty_visitors_at_once_each_get_their_own_answers():
    with serving(*FARPOINT) as url, ThreadPoolExecutor() as pool:  # Playwright may own this loop
        answers = pool.submit(asyncio.run, lesson(url)).result()
    assert answers == [[5 * n + 5, 5 * n + 10, 5 * n + 5] for n in range(30)]
