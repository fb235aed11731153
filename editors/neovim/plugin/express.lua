vim.lsp.enable("express")
