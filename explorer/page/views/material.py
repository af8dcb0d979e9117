"""The Material widgets that the page uses, without Material's own stylesheets and fonts."""

import panel_material_ui as pmui

from explorer.page.private_apis import without_stylesheets

Button = without_stylesheets(pmui.Button)
Checkbox = without_stylesheets(pmui.Checkbox)
IntInput = without_stylesheets(pmui.IntInput)
RadioButtonGroup = without_stylesheets(pmui.RadioButtonGroup)
Select = without_stylesheets(pmui.Select)
TextInput = without_stylesheets(pmui.TextInput)
