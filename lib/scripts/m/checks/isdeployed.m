function yes = isdeployed()
yes = false;
end
