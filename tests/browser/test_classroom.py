import asyncio

from tests.browser.servers import FARPOINT, limited, serving
from tests.browser.students import Student, attend


async def lesson(url):
    async def take_part(number):
        student = await Student.arrive(f"{url}/?preset=two-points", files=[])
        films = [await student.edit(action="add", x=-3 * k, y=-4 * k) for k in (number, number + 1)]
        films.append(await student.edit(action="undo"))
        student.leave()
        return [float(film["answer"]["value"]) for film in films]

    return await asyncio.gather(*map(take_part, range(30)))


def test_thirty_visitors_at_once_each_get_their_own_answers():
    with serving(*limited(soft=64), *FARPOINT) as url:
        answers = attend(lesson(url))
    assert answers == [[5 * n + 5, 5 * n + 10, 5 * n + 5] for n in range(30)]
